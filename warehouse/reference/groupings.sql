create table ref.groupings (
    classification varchar,
    ethnic_group varchar,
    name varchar not null,
    members varchar not null,
    primary key (classification, ethnic_group)
);
comment on table ref.groupings is 'Classifications made by pooling census groups, whose codes are in members';
