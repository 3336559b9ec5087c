create table ref.smoothed_groups (
    ethnic_group varchar primary key,
    is_smoothed boolean not null
);
comment on table ref.smoothed_groups is 'Whether method gla smooths the ages of a group''s leavers. It does unless listed';
