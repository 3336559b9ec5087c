-- The share of each group's immigrants who leave again soon, from its ages at the census. A group of students has
-- a bulge at their ages, above its share of those ten years younger. What is left of the bulge ten years older
-- shows how many stay. A short stayer is in the bulge for only some of its ages, so more come than it holds.
--
-- For example, X is 1% at 10 to 14, 4% at 20 to 24 and 2% at 30 to 34. With stays of two years, the 2 points that go
-- stand for 2 x 5 / 2 = 5 who came, beside 1 who stays. The share is 5 / 6.
-- grain: ethnic_group
-- checks: probability(share)
with counts as (
    select
        ethnic_group,
        sum(persons) filter (age + 10 between {{ student_ages[0] }} and {{ student_ages[-1] }}) as younger,
        sum(persons) filter (age between {{ student_ages[0] }} and {{ student_ages[-1] }}) as students,
        sum(persons) filter (age - 10 between {{ student_ages[0] }} and {{ student_ages[-1] }}) as older
    from base.population
    group by ethnic_group
),

shares as (
    select
        ethnic_group,
        {{ ratio("younger", "sum(younger) over ()") }} as younger,
        {{ ratio("students", "sum(students) over ()") }} as students,
        {{ ratio("older", "sum(older) over ()") }} as older
    from counts
),

comers as (
    select
        ethnic_group, greatest(older - younger, 0) as staying,
        greatest(students - greatest(older, younger), 0)
        * greatest({{ student_ages[-1] - student_ages[0] + 1 }} / {{ short_stay_years }}, 1) as leaving
    from shares
)

select ethnic_group, {{ ratio("leaving", "leaving + staying") }} as share from comers
