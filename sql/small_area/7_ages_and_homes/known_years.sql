-- The years on each side of this one in which a district's small areas are known, and the weight of each. After the
-- last official estimates there is only the earlier one.
-- grain: district, known_year
with sides as (
    select district, max(year) filter (year < {{ year }}) as earlier, min(year) filter (year >= {{ year }}) as later
    from base.small_age_shares
    group by all
),

weighted as (
    select district, earlier as known_year, coalesce((later - {{ year }}) / (later - earlier), 1) as weight from sides
    union all
    select district, later as known_year, ({{ year }} - earlier) / (later - earlier) as weight from sides
)

select * from weighted where weight > 0
