-- From the hindcast of the example england-wales-2011, against the 2011 Census by area, group and age.
create table ref.age_errors (
    age integer primary key check (age >= 0),
    national double not null check (national >= 0),
    local double not null check (local >= 0)
);
comment on table ref.age_errors is 'How far a group''s ages err, beyond the error in its size';
comment on column ref.age_errors.age is 'The first age of the band';
comment on column ref.age_errors.national is 'The error in all areas alike, as a multiple of national_error';
comment on column ref.age_errors.local is 'The further error in one area, as a multiple of local_error';
