import { defineAsyncComponent, type AsyncComponentLoader, type Component } from 'vue'

export interface RiskView {
  name: string
  component: Component
  /**
   * What the view needs from the last run. With 'report', the view gets the run's `RiskReport` as its `report` prop.
   * With 'run', it fetches its own results. Either way, the screen warns if the run is stale, and waits for a new one.
   */
  needs?: 'report' | 'run'
}

const view = (name: string, load: AsyncComponentLoader, needs?: RiskView['needs']): RiskView => ({
  name,
  component: defineAsyncComponent(load),
  needs,
})

/** The Risk screen's tabs, in order. Each is at /risk/KEY. To add an analysis's view, add a line here. */
export const RISK_VIEWS: Record<string, RiskView> = {
  capital: view('Capital', () => import('./CapitalView.vue'), 'report'),
  tail: view('Worst paths', () => import('./TailView.vue'), 'report'),
  stresses: view('Stresses', () => import('./StressView.vue'), 'run'),
  replay: view('Replay', () => import('./ReplayView.vue'), 'report'),
  backtest: view('Backtest', () => import('./BacktestView.vue')),
  records: view('Records', () => import('./RecordsView.vue')),
}
