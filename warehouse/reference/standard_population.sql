create table ref.standard_population (
    age integer primary key,
    persons double not null check (persons > 0)
);
comment on table ref.standard_population is 'The European Standard Population 2013 (Eurostat), to 90 and over';
