import { screenChain } from '../../src-engine/screen/screen.ts'
import { reportModelRisk } from '../listed/model-risk.ts'

export const listedTasks = { screenChain, reportModelRisk }
