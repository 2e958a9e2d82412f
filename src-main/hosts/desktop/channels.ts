export const CALL_CHANNEL = 'hurdle:call'
export const EVENT_CHANNEL = 'hurdle:event'
