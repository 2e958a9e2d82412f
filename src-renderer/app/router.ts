import { createRouter, createWebHashHistory, type RouteLocationNormalized } from 'vue-router'
import BookScreen from '../book/BookScreen.vue'

// These screens load lazily, so that the window can start without the chart library.
const HedgesScreen = () => import('../hedges/HedgesScreen.vue')
const LabScreen = () => import('../lab/LabScreen.vue')
const OptionScreen = () => import('../listed/OptionScreen.vue')
const MarketScreen = () => import('../market/MarketScreen.vue')
const RiskScreen = () => import('../risk/RiskScreen.vue')
const SetupScreen = () => import('../setup/SetupScreen.vue')
const TicketScreen = () => import('../ticket/TicketScreen.vue')
const TradeScreen = () => import('../trade/TradeScreen.vue')

const props = ({ params: { id, ...rest } }: RouteLocationNormalized) => ({ ...rest, id: id ? Number(id) : undefined })

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/book', component: BookScreen, meta: { section: 'Book' } },
    { path: '/setup', component: SetupScreen, meta: { section: 'Book' } },
    { path: '/ticket/:id?', component: TicketScreen, props, meta: { section: 'Ticket' } },
    { path: '/hedges', component: HedgesScreen, meta: { section: 'Hedges' } },
    { path: '/risk/:view?', component: RiskScreen, props: true, meta: { section: 'Risk' } },
    { path: '/market/:id?', component: MarketScreen, props, meta: { section: 'Market data' } },
    { path: '/trade/:id/:view?', component: TradeScreen, props, meta: { section: 'Book' } },
    { path: '/options', component: OptionScreen, meta: { section: 'Option screen' } },
    { path: '/lab/:view?', component: LabScreen, props: true, meta: { section: 'Hedge lab' } },
    { path: '/:elsewhere(.*)*', redirect: () => ({ path: '/book' }) },
  ],
})
