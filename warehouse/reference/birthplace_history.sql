-- The census of 1981 grouped countries by Commonwealth ties, where later ones group them by continent. These
-- links join the two. They stay out of ref.categories because they are too rough to reconcile a file's totals.
create table ref.birthplace_history (
    birthplace varchar,
    within varchar,
    primary key (birthplace, within)
);
comment on table ref.birthplace_history is 'The 1981 category that holds most of the people of each birthplace';

create view ref.birthplace_parts as
with recursive links as (
    select code as birthplace, unnest(string_split(within, ' ')) as within
    from ref.categories
    where dimension = 'birthplace'
    union
    select birthplace, within from ref.birthplace_history
),

holds as (
    select code as birthplace, code as part
    from ref.categories
    where dimension = 'birthplace' and code not in (select links.within from links)
    union
    select links.within as birthplace, holds.part
    from holds
    inner join links using (birthplace)
)

select birthplace, part from holds;
comment on view ref.birthplace_parts is 'The finest birthplaces that make up each birthplace';
