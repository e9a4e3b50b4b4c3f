/// <reference lib="esnext.disposable" />
interface ImportOptions {
    readonly cwd?: string | {
        readonly href: string;
    } | undefined;
    readonly load?: ((url: string) => unknown) | undefined;
}
declare function importModules(patterns: string | readonly string[] | Readonly<Record<string, unknown>>, options?: ImportOptions): Promise<object[]>;
export { type ImportOptions, importModules };
