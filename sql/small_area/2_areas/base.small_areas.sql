-- The run's areas, each with its district.
-- grain: area
-- defines: area
-- stored_as: base.areas
-- checks: districts_divided()
with by_district as (
    select parts.code, min(parts.name) as name, ground.district, sum(sizes.persons * parts.share) as persons
    from base.small_parts as parts
    inner join base.small_ground as ground using (piece)
    inner join base.small_sizes as sizes using (piece)
    group by parts.code, ground.district
    qualify row_number() over (partition by parts.code order by sum(sizes.persons * parts.share) desc, district) = 1
)

select code as area, name, district, false as outside from by_district where district is not null
