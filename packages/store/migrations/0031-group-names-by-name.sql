-- Checking a key looks up the former names of its user's groups.
create index aibridge_group_names_name on aibridge_group_names (name);
