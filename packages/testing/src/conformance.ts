export type { ConformanceCase, ConformanceOptions } from './conformance/cases.ts';
export { dependencyCases, type DependencyCaseOptions } from './conformance/dependency-cases.ts';
export { lifestyleCases, type LifestyleCaseOptions } from './conformance/lifestyle-cases.ts';
export { providerCases, type ProviderCaseOptions } from './conformance/provider-cases.ts';
