-- A run has at most 100 million cells a year and 4,000 million in all. Every ward of the UK is 30 million a year.
select
    (select count(*) from base.areas) as areas,
    (select count(*) from base.groups) as groups,
    (select count(*) from base.ages) as sexes_and_ages,
    {{ end_year - base_year + 1 }} as years,
    'run fewer areas or years at a time' as advice
where areas * groups * sexes_and_ages > least(100e6, 4000e6 / years)
