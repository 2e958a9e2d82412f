import { createRouter, createWebHashHistory, type RouteLocationNormalized } from 'vue-router'
import BookScreen from '../book/BookScreen.vue'
import HedgesScreen from '../hedges/HedgesScreen.vue'
import LabScreen from '../lab/LabScreen.vue'
import OptionScreen from '../listed/OptionScreen.vue'
import MarketScreen from '../market/MarketScreen.vue'
import RiskScreen from '../risk/RiskScreen.vue'
import TicketScreen from '../ticket/TicketScreen.vue'
import TradeScreen from '../trade/TradeScreen.vue'

const props = ({ params: { id, ...rest } }: RouteLocationNormalized) => ({ ...rest, id: id ? Number(id) : undefined })

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/book', component: BookScreen, meta: { section: 'Book' } },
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
