-- The run's settings are ones that this method can follow.
-- needs: method = small_area
select cause
from (
    values
        ({{ changes | length }} > 0, 'changes belong in the parent run, whose totals this one always meets'),
        ({{ geography | literal }} is not null, 'geography belongs in the parent run; here, set boundaries'),
        (not list_contains({{ age_bands | literal }}, 0), 'age_bands should start at 0'),
        ({{ moving_rates | length }} = 0, 'moving_rates needs at least one figure')
) as faults (is_at_fault, cause)
where is_at_fault
union all
select named.area || ' is in `areas`, but the parent run does not have the whole of it' as cause
from unnest({{ areas | literal }}::varchar[]) as named (area)
left join ref.area_parts as parts using (area)
group by named.area
having not bool_and(
    coalesce(parts.part in (select part from ref.area_parts semi join base.small_districts on area = code), false)
)
