export const labTasks = {}
