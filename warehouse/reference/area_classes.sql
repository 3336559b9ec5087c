-- Classes of area, for analysis.class_totals. The built-in rows are England's quintiles of 2001, from
-- Wohland and others (2010), Appendix A.2.
create table ref.area_classes (
    scheme varchar,
    area varchar,
    class varchar not null,
    primary key (scheme, area)
);
comment on table ref.area_classes is 'The class of each area in schemes such as deprivation';
comment on column ref.area_classes.scheme is 'The way of classing areas';
comment on column ref.area_classes.area is 'An area code of any year';
comment on column ref.area_classes.class is 'The area''s class in that scheme';

create table ref.area_scores (
    scheme varchar,
    area varchar,
    score double not null check (isfinite(score)),
    primary key (scheme, area)
);
comment on table ref.area_scores is 'Measures of areas, such as density, by which they are put in quintiles';
comment on column ref.area_scores.scheme is 'The name of the measure';
comment on column ref.area_scores.area is 'An area code of any year';
comment on column ref.area_scores.score is 'The area''s value';
