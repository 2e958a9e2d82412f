import type { Handlers } from '../api/index.ts'
import type { Session } from './session.ts'

export const listedQuestions = (session: Session) => (void session, {}) satisfies Partial<Handlers>
