-- Each group's own ages of coming from abroad. A group comes at the ages where its share of the base is above its share
-- of those five years younger: students at 18, young workers at 23, families with their children. Older people differ
-- from the young by when they came, and not by when they move, so they have no rows.
--
-- For example, X has 65 of the 1,000 aged 20, and 30 of the 1,000 aged 15. With 5 more on each side to steady it,
-- its immigrants aged 20 weigh 70 / 35 = 2.
-- grain: ethnic_group, sex, band
-- needs: own_moving_ages
with shares as (
    select
        ethnic_group, sex, age, sum(persons) as persons, sum(sum(persons)) over (partition by sex, age) as everyone,
        {{ ratio("sum(persons)", "everyone") }} as share
    from base.population
    group by ethnic_group, sex, age
)

select
    cells.ethnic_group, cells.sex, ages.band,
    (sum(cells.persons) + {{ mover_prior }}) / (sum(cells.everyone * younger.share) + {{ mover_prior }}) as factor
from shares as cells
inner join base.ages as ages using (sex, age)
inner join shares as younger
    on cells.ethnic_group = younger.ethnic_group and cells.sex = younger.sex
        and younger.age = greatest(cells.age - 5, 0)
where ages.band < {{ settled_age }}
group by all
