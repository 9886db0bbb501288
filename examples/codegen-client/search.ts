// A typed client of the demo's repository. In this folder, while `npm run demo` runs:
//   npx graphql-codegen && npx tsc && npx tsx search.ts tomates
import { graphql } from './generated/gql.js';
import type { TypedDocumentString } from './generated/graphql.js';

const url = process.env.GLOSSA_URL ?? 'http://127.0.0.1:4000';

async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: operation.toString(), variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}

const Recipes = graphql(`
  query Recipes($query: String!) {
    search(repository: "sample", query: $query) {
      totalCount
      nodes { document { id title: text(field: "title") } }
    }
  }
`);

const { search } = await request(Recipes, { query: process.argv.slice(2).join(' ') });
console.log(`${search.totalCount} found`);
for (const { document } of search.nodes) console.log(`${document.id}: ${document.title}`);
