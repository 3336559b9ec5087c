create table ref.school_phases (
    phase varchar, from_year integer, age integer not null, age_to integer not null, primary key (phase, from_year)
);
comment on table ref.school_phases is
'The ages, at the next mid-year, of most of the pupils whom the school census counts in each phase from each year';

create table ref.evidence_reach (
    age integer primary key,
    age_to integer not null,
    from_children double not null check (from_children >= 0),
    from_infants double not null check (from_infants >= 0),
    are_mothers boolean not null
);
comment on table ref.evidence_reach is
'How much of a change among children, or among infants alone, is taken to hold for their group at each age';
