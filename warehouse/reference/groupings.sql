create table ref.groupings (
    classification varchar,
    ethnic_group varchar,
    name varchar not null,
    members varchar not null,
    primary key (classification, ethnic_group)
);
comment on table ref.groupings is 'Classifications made by pooling census groups, whose codes are in members';

-- A pooled classification repeats the censuses' names, which would make a file's labels ambiguous.
create view ref.file_groups as
select * from ref.ethnic_groups where classification not in (select classification from ref.groupings);
comment on view ref.file_groups is 'The groups in which input files may be written';
