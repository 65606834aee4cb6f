export { judgePost, type Doubt } from './judge-post';
export { countAttempt, countRefusal, refuseFullAddress } from './limits';
export { senderSchema, separateSender } from './sender';
export { issueTicket } from './ticket';
