// When no overload fits a call, the compiler blames them all, or only the last. It says nothing, though, of one whose
// number of parameters is wrong once its type arguments are inferred. So each overload of a verb notes what kind of
// arguments it got, and ends in a rest parameter that is empty for the calls it is meant for and too long for others.

/** Demands nothing of an argument, but has `N`, which defaults to `never`, inferred from it by way of `Shape`. */
export type Note<N, Shape = N> = [N] extends [unknown] ? unknown : Shape;

/** Notes a family. */
export type NoteFamily<N> = Note<N, { readonly '~family'?: N }>;
/** Notes a class, or another function. */
export type NoteClass<N> = Note<N, { readonly call?: N }>;
/** Notes a provider, a class or a template. */
export type NoteSource<N> = NoteClass<N> & Note<N, { readonly '~provider'?: N }>;
/** Notes a token or a family. */
export type NoteName<N> = NoteFamily<N> & Note<N, { readonly '~yields'?: N }>;
/** Notes a dependency list. */
export type NoteList<N> = Note<N, { readonly every?: N }>;
/** Notes the list of the option `where`. */
export type NoteWhere<N> = Note<N, { readonly where?: N }>;

/** A rest parameter that is too long for any call. */
export type Withdrawn = [never, never, never];

/** Withdraws an overload if something was noted in `N`. An argument of type `any` notes nothing for sure. */
export type Unless<N, Otherwise extends unknown[] = []> = 0 extends 1 & N
  ? Otherwise
  : [N] extends [never]
    ? Otherwise
    : Withdrawn;

/** Withdraws an overload if something was noted in `N`, and nothing in `Wanted`. */
export type OnlyWith<Wanted, N> = [Wanted] extends [never] ? Unless<N> : [];

/** Withdraws an overload if nothing was noted in `N`. */
export type OnlyIf<N> = [N] extends [never] ? Withdrawn : [];

/**
 * Withdraws an overload from every call, once `T` is inferred. The compiler types a nested call such as `useValue(...)`
 * only once, for the first overload that it tries. So a verb begins with one that just says what each form expects.
 */
export type NeverChosen<T> = [T] extends [unknown] ? Withdrawn : [];
