{# P(child's group | mother's group) in each area, for the births of the year to mid-`year`. #}
{% macro infant_mixing(year) %}
{% if "census_children" in supplied %}
select zones.area, mixing.mother_group, mixing.child_group, mixing.probability
from rates.zone_mixing as mixing
inner join base.zones as zones using (zone)
where mixing.year = {{ year }}
{% else %}
select areas.area, mixing.mother_group, mixing.child_group, mixing.probability
from rates.child_given_mother as mixing
cross join base.areas as areas
{% endif %}
{% endmacro %}


{# The base population's children aged 0 to 4 over those in `modelled`, each area's total apart: a factor
   for each area and group, drawn towards the group's national factor. #}
{% macro counted_over_modelled(modelled) %}
select * from (
    with compared as (
        select
            area, ethnic_group, counted.children as counted,
            sum(counted.children) over by_area
            * {{ ratio("coalesce(modelled.children, 0)", "sum(modelled.children) over by_area") }} as expected
        from (
            select area, ethnic_group, sum(persons) as children from base.population where age < 5 group by all
        ) as counted
        left join {{ modelled }} as modelled using (area, ethnic_group)
        window by_area as (partition by area)
    ),

    national as (
        select
            ethnic_group,
            {{ ratio("sum(counted) + " ~ infant_prior, "sum(expected) + " ~ infant_prior, otherwise=1) }} as factor
        from compared
        group by ethnic_group
    )

    select
        compared.area,
        ethnic_group,
        national.factor * {{ ratio(
            "compared.counted + " ~ infant_prior, "compared.expected * national.factor + " ~ infant_prior, otherwise=1
        ) }}
        {{ times_chance("infants", ["area", "ethnic_group"], "compared.counted + " ~ infant_prior) }} as factor
    from compared
    inner join national using (ethnic_group)
)
{% endmacro %}
