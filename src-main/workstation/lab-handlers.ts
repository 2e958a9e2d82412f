import type { Handlers } from '../api/index.ts'
import type { Session } from './session.ts'

export const labQuestions = (session: Session) => (void session, {}) satisfies Partial<Handlers>
