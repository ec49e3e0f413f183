/** The base of the library's own values that a variable may hold, so that one test tells them all from data. */
export abstract class Special {}
