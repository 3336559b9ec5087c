-- Other keys of input tables take the same codes and labels as ethnic_group.
create temporary table group_keys as
select unnest(['mother_group', 'father_group', 'child_group', 'former_group', 'recorded_group']) as dimension;

create temporary table census_groups as
select * from ref.file_groups
qualify row_number() over (partition by ethnic_group order by classification desc) = 1;

insert or ignore into ref.categories
select group_keys.dimension, groups.ethnic_group, groups.name, null as within
from group_keys cross join census_groups as groups;

insert or ignore into ref.labels
select group_keys.dimension, labels.label, any_value(labels.code)
from group_keys cross join ref.labels as labels
where labels.dimension = 'ethnic_group'
group by all;

-- Health records use letters, which are read as the first census group that each holds.
insert or ignore into ref.labels
select 'recorded_group', ethnic_group, split_part(members, ' ', 1) from ref.groupings where classification = 'nhs';

drop table group_keys;
drop table census_groups;
