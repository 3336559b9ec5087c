create table ref.usual_groups (
    birthplace varchar primary key, classification varchar not null, ethnic_groups varchar not null
);
comment on table ref.usual_groups is
'The groups to which most people born in a place belong, model-labelled from general knowledge';
comment on column ref.usual_groups.ethnic_groups is 'The codes of those groups, with spaces between';
