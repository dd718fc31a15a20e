import { money, type UsageRow } from '@aibridge/api';
import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Legend, Tooltip, XAxis, YAxis } from 'recharts';
import { compact, DAY_MS, dayOf, shortDay, whole } from '../format.ts';

const MAX_DAYS = 400;

type Series = [name: string, colour: string, value: (row: UsageRow) => number];

const CHARTS = {
  spend: [['Spend', 'var(--series-1)', (row) => row.cost_usd]],
  tokens: [
    ['Input', 'var(--series-1)', (row) => row.input_tokens],
    ['Cache write', 'var(--series-2)', (row) => row.cache_write_input_tokens],
    ['Cache read', 'var(--series-3)', (row) => row.cache_read_input_tokens],
    ['Output', 'var(--series-4)', (row) => row.output_tokens],
  ],
  requests: [
    ['Served', 'var(--series-1)', (row) => row.requests - row.failed],
    ['Failed', 'var(--bad)', (row) => row.failed],
  ],
} satisfies Record<string, Series[]>;

export type Measure = keyof typeof CHARTS;

export function UsageChart({
  rows,
  measure,
  firstDay,
  lastDay,
}: {
  rows: UsageRow[];
  measure: Measure;
  firstDay: string;
  lastDay: string;
}): ReactNode {
  const series: Series[] = CHARTS[measure];
  const byDay = new Map(rows.map((row) => [row.day, row]));
  const length = Math.min((Date.parse(lastDay) - Date.parse(firstDay)) / DAY_MS + 1, MAX_DAYS);
  const data = Array.from({ length }, (_, at) => {
    const day = dayOf(Date.parse(lastDay) - (length - 1 - at) * DAY_MS);
    const row = byDay.get(day);
    return { day: shortDay(day), ...Object.fromEntries(series.map(([name, , value]) => [name, row ? value(row) : 0])) };
  });
  const isMoney = measure === 'spend';
  const axis = { tickLine: false, axisLine: false, tick: { fill: 'var(--muted)', fontSize: 12 } };
  return (
    <BarChart className="chart" responsive width="100%" height={250} data={data} aria-label={`${measure} by day`}>
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis dataKey="day" minTickGap={28} {...axis} />
      <YAxis
        width={56}
        allowDecimals={isMoney}
        tickFormatter={(value: number) =>
          isMoney ? (value < 1 ? money(value) : `$${compact(value)}`) : compact(value)
        }
        {...axis}
      />
      <Tooltip
        formatter={(value) => (isMoney ? money : whole)(Number(value))}
        cursor={{ fill: 'var(--sunken)' }}
        contentStyle={{ background: 'var(--surface)', borderColor: 'var(--line)', borderRadius: 8 }}
        itemStyle={{ color: 'var(--text)' }}
      />
      {series.length > 1 && (
        <Legend
          iconType="circle"
          iconSize={9}
          itemSorter={null}
          formatter={(name) => <span className="muted">{name}</span>}
        />
      )}
      {series.map(([name, colour]) => (
        <Bar key={name} dataKey={name} stackId="day" fill={colour} maxBarSize={48} isAnimationActive={false} />
      ))}
    </BarChart>
  );
}
