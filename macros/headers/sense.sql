{# One warning for the rows of `faults`, which have `severity` and a `finding` in words: the worst, how many there are,
   and the likely `cause`. Of a run's warnings from one file, only that of the worst year is kept. #}
{% macro worst_of(faults, cause) %}
select
    'warning' as kind, max(severity) as severity,
    arg_max(finding, (severity, finding)) || if(count(*) > 1, ', the worst of ' || count(*) || ' such figures. ', '. ')
    || {{ cause | literal }} as message
from {{ faults }}
having count(*) > 0
{% endmacro %}


{# A group of many women has a total fertility rate outside `plausible_fertility`. #}
{% macro note_implausible_fertility(table) %}
{{ worst_of("(
    select
        greatest(%s / (total_fertility_rate + 1e-9), total_fertility_rate / %s) as severity,
        format('In {}, {} women have {:.2f} children each', areas.name, groups.name, total_fertility_rate) as finding
    from %s as births
    inner join base.areas as areas using (area)
    inner join base.groups as groups on births.mother_group = groups.ethnic_group
    where births.women >= 2000 and not areas.outside and severity > 1
)" % (plausible_fertility[0], plausible_fertility[1], table),
    "Look for births in the wrong unit or area, records coded to the wrong group, or a large change to fertility.") }}
{% endmacro %}
