/** The local bound nearly always carries a warning, which belongs beside that figure rather than above everything. */
export const isAboutLocalBound = (warning: string): boolean => warning.startsWith('The local bound')

export const isAboutOverfitting = (warning: string): boolean => warning.startsWith('On fresh paths')
