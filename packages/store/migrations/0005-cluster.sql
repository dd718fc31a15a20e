create table aibridge_replicas (
  id text primary key,
  seen_at timestamptz not null
);

create index aibridge_interceptions_open on aibridge_interceptions (started_at) where status = 'in_progress';

-- One queue for each set of tags that a replica has used. Tags are sorted 'key=value' texts.
create table aibridge_queues (
  tags text[] primary key,
  drained_at timestamptz
);
