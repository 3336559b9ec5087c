{# Iterative proportional fitting to each group's total and to the totals of the cells `by`, kept as one `factor` for
   each group. A round weighs the seed by the factors, scales it to the cells, and corrects the factors by what each
   group then comes to. The rounds end once every group is `within` so many people of its total, or at `fit_rounds`.
   A group whose total is NULL is not fitted. Unlike those of `iterate`, these rounds are planned only once. #}
{% macro ipf_factors(seed, column, group_totals, cell_totals, by, within) %}
{% set keys = by | join(", ") %}
with recursive rounds as (
    select
        ethnic_group, totals.{{ column }} as wanted, 0 as round, null::double as gap, 1::double as factor,
        false as is_last
    from base.groups
    left join {{ group_totals }} as totals using (ethnic_group)
    union all (
        with scales as (
            select {{ keys }}, totals.{{ column }} / sums.weighed as scale
            from (
                select {{ keys }}, sum(seed.{{ column }} * last.factor) as weighed
                from {{ seed }} as seed
                inner join rounds as last using (ethnic_group)
                where not last.is_last
                group by all
            ) as sums
            inner join {{ cell_totals }} as totals using ({{ keys }})
            where sums.weighed > 0
        ),

        reached as (
            select ethnic_group, sum(seed.{{ column }} * scales.scale) as unweighed
            from {{ seed }} as seed
            inner join scales using ({{ keys }})
            group by all
        ),

        corrected as (
            select
                ethnic_group, wanted, round + 1 as round, factor * coalesce(unweighed, 0) - wanted as gap,
                coalesce(wanted / nullif(unweighed, 0), factor) as factor
            from rounds
            left join reached using (ethnic_group)
            where not is_last
        )

        select
            ethnic_group, wanted, round, gap,
            -- Only the factors' ratios matter. Keeping the largest at 1 stops an impossible fit from overflowing.
            {{ ratio("factor", "max(factor) over ()", otherwise=1) }} as factor,
            round = {{ fit_rounds }} or coalesce(max(abs(gap)) over (), 0) <= {{ within }} as is_last
        from corrected
    )
)

select ethnic_group, factor, round, gap, coalesce(abs(gap) > {{ within }}, false) as is_short from rounds where is_last
{% endmacro %}


{# For the header of such a fit. The checks of the fitted table decide whether it is near enough. #}
{% macro note_short_of_totals(table) %}
select
    'warning' as kind, '{{ table }} stopped after ' || round || ' rounds, short of the groups'' totals.' as message,
    max(abs(gap)) as persons
from {{ table }}
where is_short
group by round
{% endmacro %}


{# The table that such factors give: the seed, weighed by them and scaled to the cells' totals. #}
{% macro ipf_table(seed, column, factors, cell_totals, by) %}
{% set keys = by | join(", ") %}
with weighed as (
    select {{ keys }}, ethnic_group, seed.{{ column }} * factors.factor as {{ column }}
    from {{ seed }} as seed
    inner join {{ factors }} as factors using (ethnic_group)
)

{{ constrain("weighed", [column], to=cell_totals, by=by) }}
{% endmacro %}


{# `mixing` with the chance of each child's group weighed by the `tilt` of that area and group in `tilts`. Each mother's
   chances still add to 1. #}
{% macro tilted_mixing(mixing, tilts) %}
select
    area, mother_group, child_group,
    {{ ratio("probability * tilt", "sum(probability * tilt) over (partition by area, mother_group)", "probability") }}
        as probability
from {{ mixing }} as mixing
inner join (select area, ethnic_group as child_group, tilt from {{ tilts }}) as tilts using (area, child_group)
{% endmacro %}


{# The two parts of a row of rates.excess_children. Young families also move, which the children cannot tell from
   fertility, so an area's own part of that is kept within a factor of 1.5. #}
{% macro excess_as_fertility() %}
national_excess ** (1 - by_mixing) * least(greatest(local_excess ** (1 - locally_by_mixing), 1 / 1.5), 1.5)
{% endmacro %}


{% macro excess_as_mixing() %}
national_excess ** by_mixing * least(greatest(local_excess ** locally_by_mixing, 1 / 5), 5)
{% endmacro %}
