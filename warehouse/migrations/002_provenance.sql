-- Format 2 records what each run was made from, so that an unchanged run is skipped.
alter table results.runs add column declared_as varchar;
alter table results.runs add column overrides json;
alter table results.runs add column out_of_date varchar;

create table results.provenance (
    run varchar not null,
    kind varchar not null,
    name varchar not null,
    used boolean not null,
    own boolean not null,
    digest varchar not null,
    text varchar
);
comment on table results.provenance is 'Each file, input table and other run on which a run depends';
