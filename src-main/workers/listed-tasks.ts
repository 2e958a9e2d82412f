export const listedTasks = {}
