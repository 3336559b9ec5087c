-- How much wider each group's ranges are than a typical group's. A model knows least about people who are new to a
-- group: those who change their answer, and immigrants, who count for half because they are surveyed. In a typical
-- group they are a third. A pooled group takes the mean of its members, and one that is not listed here is typical.
-- grain: classification, ethnic_group
with turnover as (
    {% if is_stored("ref.group_turnover") %}
    select classification, ethnic_group, thousands, changed + arrived / 2 as newcomers from ref.group_turnover
    {% else %}
    select '' as classification, '' as ethnic_group, 1 as thousands, 1 as newcomers where false
    {% endif %}
)

select
    links.to_classification as classification,  -- The classification of the group
    links.to_group as ethnic_group,
    3 * coalesce(
        max(newcomers) filter (where links.from_classification = links.to_classification),
        sum(newcomers * thousands) / sum(thousands)
    ) as width  -- The group's error over a typical group's
from turnover
inner join ({{ group_links() }}) as links
    on turnover.classification = links.from_classification and turnover.ethnic_group = links.from_group
group by all
