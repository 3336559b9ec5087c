-- In format 4 runs share the tables that they have in common. Stored runs stay as they are.
create schema run_parts;

create table meta.parts (
    stored_in varchar not null,
    name varchar not null,
    position integer not null,
    part varchar not null
);
comment on table meta.parts is 'The tables in run_parts that make up each table of each run';

alter table results.models add column reused boolean default false;
