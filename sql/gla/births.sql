-- Births by mother's group and age: women times their rates (`initial`), scaled to the area's births over all
-- groups and ages together.
-- source: GLA (2017), equations 1 and 2
-- grain: area, ethnic_group, age
-- notes: fell_back("An area has births but no women to bear them. Mothers take its mix of groups.", births,
--     where=births_fell_back)
with expected as (
    select
        area, ethnic_group, sex, age, bands.band, mixes.mix,
        women.persons * coalesce(fertility.rate, 0) as initial, initial as births
    from previous.parents as women
    inner join gla.group_mix as mixes using (area, ethnic_group, sex)
    left join rates.group_fertility as fertility using (area, ethnic_group, age)
    inner join base.mother_bands as bands on age between bands.band and bands.oldest_mother
    where sex = 'F'
),

scaled as ({{ to_adopted("expected", "births", fallback="mix") }})

select * exclude (mix) from {{ with_changes("scaled", "births", "fertility") }}
