import { costOf, counted, MCP, money, namerOf, type UsageReport, type UsageRow, type UsageTotals } from '@aibridge/api';
import { lazy, type ReactNode, Suspense } from 'react';
import { Link, useSearchParams } from 'wouter';
import { type Query, searchOf, useApi } from '../api.ts';
import { compact, inputOf, percent, tokensOf, whole } from '../format.ts';
import { useMe } from '../me.ts';
import { type Filters, useFilters } from '../parts/filters.tsx';
import { Bar, Card, Figures, Page } from '../parts/page.tsx';
import { Empty, Loaded } from '../parts/states.tsx';
import type { Measure } from '../parts/usage-chart.tsx';
import { RecentFailures } from './requests.tsx';

const UsageChart = lazy(async () => ({ default: (await import('../parts/usage-chart.tsx')).UsageChart }));

const MEASURES: Readonly<Record<Measure, string>> = { spend: 'Spend', tokens: 'Tokens', requests: 'Requests' };
const BOARDS = { user: 'initiator', model: 'model', client: 'client' } as const;

export function Overview(): ReactNode {
  const filters = useFilters(['initiator', 'group', 'model', 'client', 'range']);
  const { seesAll } = useMe();
  const days = useApi<UsageReport>('/usage', { ...filters.query, group_by: 'day' });
  const calls = useApi<UsageReport>('/usage', { ...filters.query, provider: MCP, group_by: 'provider' });
  return (
    <Page title={seesAll ? 'Overview' : 'Your usage'}>
      {filters.form}
      <Loaded query={days}>
        {({ results, total }) =>
          results.length === 0 ? (
            <Empty title="No requests match">
              Choose another period or filter, or <Link href="/access">connect an agent</Link>.
            </Empty>
          ) : (
            <>
              <Loaded query={calls}>{(ofMcp) => <Totals total={total} mcp={ofMcp.total} />}</Loaded>
              <ByDay rows={results} filters={filters} />
              <div className="columns">
                {(['user', 'model', 'client'] as const).map(
                  (by) => (seesAll || by !== 'user') && <Leaderboard key={by} by={by} filters={filters} />,
                )}
              </div>
              {total.failed > 0 && <RecentFailures filters={filters} />}
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

/** A tool that fails or is denied is everyday work, and would hide how the providers are doing. */
function Totals({ total, mcp }: { total: UsageTotals; mcp: UsageTotals }): ReactNode {
  // The two reports are read apart, so the second may be a moment newer.
  const ofModels = (name: 'requests' | 'failed'): number => Math.max(0, total[name] - mcp[name]);
  const failures = [
    counted(ofModels('failed'), 'request'),
    mcp.failed > 0 && `besides ${counted(mcp.failed, 'MCP call')}`,
  ];
  const doubts = [
    total.unpriced_rounds > 0 && `${counted(total.unpriced_rounds, 'call')} with no price`,
    total.estimated_rounds > 0 && `${money(total.estimated_cost_usd)} estimated`,
  ];
  return (
    <Figures
      figures={[
        ['Spend', costOf(total), doubts.filter(Boolean).join(', ')],
        ['Requests', whole(total.requests), mcp.requests > 0 ? `with ${counted(mcp.requests, 'MCP call')}` : undefined],
        ['Tokens', compact(tokensOf(total)), `${compact(total.output_tokens)} of them output`],
        ['Cache hit rate', percent(total.cache_read_input_tokens, inputOf(total)), 'of input tokens'],
        ['Errors', percent(ofModels('failed'), ofModels('requests')), failures.filter(Boolean).join(', ')],
      ]}
    />
  );
}

function ByDay({ rows, filters: { given, firstDay, lastDay } }: { rows: UsageRow[]; filters: Filters }): ReactNode {
  const asked = useSearchParams()[0].get('chart');
  const measure = (Object.keys(MEASURES).find((name) => name === asked) ?? 'spend') as Measure;
  const tabs = (
    <nav className="tabs" aria-label="Chart">
      {Object.entries(MEASURES).map(([chart, title]) => (
        <Link key={chart} href={`/${searchOf({ ...given, chart })}`} aria-current={chart === measure}>
          {title}
        </Link>
      ))}
    </nav>
  );
  return (
    <Card title={`${MEASURES[measure]} by day (UTC)`} actions={tabs}>
      <Suspense fallback={<div className="chart" />}>
        <UsageChart {...{ rows, measure, firstDay, lastDay }} />
      </Suspense>
    </Card>
  );
}

function Leaderboard({ by, filters }: { by: keyof typeof BOARDS; filters: Filters }): ReactNode {
  const report = useApi<UsageReport>('/usage', { ...filters.query, group_by: by, limit: 8 });
  const nameOf = namerOf(report.data?.results ?? []);
  // A name that two people have had would find both.
  const narrowed = (row: UsageRow): Query => ({
    ...filters.given,
    [BOARDS[by]]: nameOf(row, by) === row[by] ? row[by] : row.user_id,
  });
  return (
    <Card title={`Top ${by}s`}>
      <Loaded query={report}>
        {({ results }) => (
          <ol className="board">
            {results
              .filter((row) => row.model !== '' || tokensOf(row) > 0)
              .map((row) => (
                <li key={row.user_id ?? row[by]}>
                  <Link href={`/${searchOf(narrowed(row))}`}>{nameOf(row, by) || '(none)'}</Link>
                  <small>{compact(tokensOf(row))} tokens</small>
                  <span>{costOf(row)}</span>
                  <Bar share={row.cost_usd / (results[0]?.cost_usd || 1)} />
                </li>
              ))}
          </ol>
        )}
      </Loaded>
    </Card>
  );
}
