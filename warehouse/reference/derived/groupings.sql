-- Makes each grouping a classification like the censuses' own, with crosswalks both ways.
create temporary table members as
select
    groupings.classification,
    groupings.ethnic_group,
    groupings.name,
    groupings.position,
    listed.place,
    listed.member,
    census.classification as census,
    census.broad_group
from (select *, row_number() over (partition by classification order by rowid) as position from ref.groupings) as groupings
cross join unnest(regexp_extract_all(groupings.members, '[^\s,;]+')) with ordinality as listed (member, place)
left join ref.ethnic_groups as census on listed.member = census.ethnic_group;

select error(
    'classification ' || classification || ' lists ' || member
    || if(bool_or(census is null), ', which is not the code of a census group.', ' in more than one group.')
)
from members
group by classification, member
having bool_or(census is null) or count(distinct ethnic_group) > 1;

insert or ignore into ref.classifications
select distinct classification, classification as name from members;

insert or ignore into ref.ethnic_groups
select classification, ethnic_group, name, first(broad_group order by place, census desc), position
from members
group by classification, ethnic_group, name, position;

-- Only a census whose groups are all listed can be pooled.
insert or ignore into ref.ethnic_crosswalk
select distinct census, member, classification, ethnic_group
from members
qualify count(distinct member) over (partition by classification, census)
    = (select count(*) from ref.ethnic_groups as groups where groups.classification = members.census);

-- Going the other way, a pooled group is counted where its first member is.
insert or ignore into ref.ethnic_crosswalk
select members.classification, members.ethnic_group, crosswalk.to_classification, first(crosswalk.to_group order by members.place, members.census desc)
from members
inner join (
    select from_classification, from_group, to_classification, to_group from ref.ethnic_crosswalk
    union all
    select classification, ethnic_group, classification as to_classification, ethnic_group as to_group
    from ref.ethnic_groups
) as crosswalk on members.census = crosswalk.from_classification and members.member = crosswalk.from_group
where crosswalk.to_classification not in (select classification from members)
group by all;

drop table members;
