-- Format 1. A released migration is never edited: a change of format is the next numbered file.
create schema meta;
create schema ref;
create schema input;
create schema base;
create schema rates;
create schema results;

create table meta.format (version integer not null);
comment on table meta.format is 'The last migration applied to this file';

create table meta.state (name varchar not null, value varchar not null);
comment on table meta.state is 'What the project remembers between commands';

create table input.files (
    input_table varchar not null,
    file varchar not null,
    position integer not null,
    sha256 varchar not null,
    fingerprint varchar not null,
    layout varchar not null,
    cells bigint not null,
    subtotals bigint not null,
    total double not null,
    notes varchar[] not null
);
comment on table input.files is 'One row for each file loaded, and how it was understood';

create table results.runs (
    run varchar not null,
    method varchar not null,
    classification varchar not null,
    base_year integer not null,
    end_year integer not null,
    synthetic boolean not null,
    settings json not null,
    ethsql_version varchar not null,
    finished_at timestamp not null,
    stored_in varchar not null
);
comment on table results.runs is 'One row for each stored run';

create table results.inputs (
    run varchar not null,
    input_table varchar not null,
    file varchar not null,
    sha256 varchar not null
);
comment on table results.inputs is 'The files that were loaded when each run was made';

create table results.models (
    run varchar not null,
    year integer,
    model varchar not null,
    iterations integer not null,
    seconds double not null,
    sql varchar not null
);
comment on table results.models is 'The SQL that each run executed';

create table results.checks (
    run varchar not null,
    year integer,
    model varchar not null,
    name varchar not null,
    passed boolean not null,
    worst_gap double,
    seconds double not null
);
comment on table results.checks is 'One row for each check and year';

create table results.notes (
    run varchar not null,
    year integer,
    kind varchar not null,
    source varchar not null,
    message varchar not null,
    persons double
);
comment on table results.notes is 'One row for each fall-back, warning or note';

-- Each run's cells sit in a schema of their own, under views that start from these empty tables.
create table meta.empty_population (
    run varchar,
    year integer,
    area varchar,
    ethnic_group varchar,
    sex varchar,
    age integer,
    persons double
);

create table meta.empty_components (
    run varchar,
    year integer,
    area varchar,
    ethnic_group varchar,
    component varchar,
    detail varchar,
    persons double
);

create view results.population as select * from meta.empty_population;
create view results.components as select * from meta.empty_components;
