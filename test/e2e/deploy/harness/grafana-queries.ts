import fs from 'node:fs';
import path from 'node:path';
import { CHART } from './helm.ts';

export function readDashboard(name) {
  const dashboard = JSON.parse(fs.readFileSync(path.join(CHART, `files/dashboards/aibridge-${name}.json`), 'utf8'));
  const panels = dashboard.panels.filter(({ type }) => type !== 'row');
  return {
    ...dashboard,
    variables: dashboard.templating.list.filter(({ type }) => type === 'query'),
    queries: panels.flatMap(({ title, targets }) => targets.map((target) => ({ title, ...target }))),
  };
}

const FORMATS = {
  regex: (values) => `(${values.join('|')})`,
  sqlstring: (values) => values.map((value) => `'${value.replaceAll("'", "''")}'`).join(),
};

/**
 * Fills in what Grafana would, for the last hour. `chosen` has a list for each variable that is not at All, and
 * `options` what each variable's query gave. Anything else that starts with a dollar is an error.
 */
export function interpolate(text, { variables }, options, chosen = {}) {
  return text
    .replace(/\$__timeFilter\(([\w.]+)\)/g, "$1 between now() - interval '1 hour' and now()")
    .replace(/\$__timeGroupAlias\(([\w.]+), \$__interval, 0\)/g, 'floor(extract(epoch from $1) / 60) * 60 as "time"')
    .replaceAll('$__rate_interval', '10m')
    .replace(/\$\{?(\w+)(?::(\w+)\})?/g, (whole, name, format = 'regex') => {
      const variable = variables.find((one) => one.name === name);
      if (!variable) throw new Error(`${whole} is not a variable of the dashboard`);
      return chosen[name] ? FORMATS[format](chosen[name]) : (variable.allValue ?? FORMATS[format](options[name]));
    });
}
