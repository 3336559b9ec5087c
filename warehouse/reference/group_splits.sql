create table ref.group_splits (
    from_classification varchar,
    from_group varchar,
    to_classification varchar,
    to_group varchar,
    share double not null check (share between 0 and 1),
    by_size_of varchar,
    primary key (from_classification, from_group, to_classification, to_group)
);
comment on table ref.group_splits is 'Groups that another census divides: Wohland and others (2010), Table 2.2';
