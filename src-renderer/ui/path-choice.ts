import type { Input } from '../../src-main/api/index.ts'

export type PathChoice = Input<'trade.path'>['at']
