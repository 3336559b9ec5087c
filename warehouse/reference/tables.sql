-- The reference tables. Each is filled from the CSV file of its name, then from the file of that
-- name in a project's reference/ folder, whose rows replace those with the same key.
create schema ref;

create table ref.areas (
    area varchar primary key,
    name varchar not null,
    level varchar not null check (level in ('local authority', 'county', 'region', 'country')),
    parent varchar
);
comment on table ref.areas is 'Every area code, past and present, with its name and parent';

create table ref.area_changes (
    old_area varchar primary key,
    new_area varchar not null,
    year integer not null,
    kind varchar not null check (kind in ('recode', 'boundary', 'merger'))
);
comment on table ref.area_changes is 'What each retired area code became, and when';

create table ref.classifications (
    classification varchar primary key,
    name varchar not null
);
comment on table ref.classifications is 'The ethnic classifications';

create table ref.ethnic_groups (
    classification varchar,
    ethnic_group varchar,
    name varchar not null,
    broad_group varchar not null,
    position integer not null,
    primary key (classification, ethnic_group)
);
comment on table ref.ethnic_groups is 'The groups of each classification, in published order';

create table ref.ethnic_crosswalk (
    from_classification varchar,
    from_group varchar,
    to_classification varchar,
    to_group varchar not null,
    primary key (from_classification, from_group, to_classification)
);
comment on table ref.ethnic_crosswalk is 'Where each group is counted in another classification';

create table ref.categories (
    dimension varchar,
    code varchar,
    name varchar not null,
    within varchar,
    primary key (dimension, code)
);
comment on table ref.categories is 'Sexes, components and birthplaces, with the codes that contain them';

create table ref.labels (
    dimension varchar,
    label varchar,
    code varchar not null,
    primary key (dimension, label)
);
comment on table ref.labels is 'Other ways in which publishers write a code or a name';

create table ref.birthplace_pools (
    birthplace varchar primary key,
    pool varchar not null
);
comment on table ref.birthplace_pools is 'The regions of birth that census and survey share';

create table ref.infant_mixing (
    classification varchar,
    mother_group varchar,
    child_group varchar,
    percent double not null check (percent >= 0),
    primary key (classification, mother_group, child_group)
);
comment on table ref.infant_mixing is 'Infants by group of mother: Wohland and others (2010), Table 4.2';

-- Areas have merged but never split, so any two can be compared by the oldest districts in them.
create view ref.area_parts as
with recursive links as (
    select area, parent as wider_area from ref.areas where parent is not null
    union
    select old_area as area, new_area as wider_area
    from ref.area_changes
),

holds as (
    select area, area as part
    from ref.areas
    where level = 'local authority' and area not in (select links.wider_area from links)
    union
    select links.wider_area as area, holds.part
    from holds
    inner join links using (area)
)

select area, part from holds;
comment on view ref.area_parts is 'The smallest historic districts that make up each area';
