import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { graphql } from './generated/gql.js';
import type { Role, SessionQuery } from './generated/graphql.js';

// Nothing here opens an index, so one repository that cannot be searched does not take the console down.
export const SESSION = graphql(`
  query Session {
    displayLanguage { tag source }
    me { id name role }
    analyzers { name builtIn language }
    repositories {
      name label public writable language variant analyzerName
      labels { language text }
      fields {
        name label type searchable list boost language variant analyzerName searchAnalyzerName positionGap offsetGap precisionStep
        analyzer { name }
        sink { name fields }
        labels { language text }
        valueLabels { value labels { language text } }
      }
    }
  }
`);

/** What every page needs: who is looking, in what language, and what they may read. */
export type Session = SessionQuery;
export type Repository = Session['repositories'][number];
export type Field = Repository['fields'][number];

const ROLES: Role[] = ['READER', 'EDITOR', 'ADMIN'];

export const hasRole = ({ me }: Session, role: Role): boolean =>
  me !== null && me !== undefined && ROLES.indexOf(me.role) >= ROLES.indexOf(role);

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('A page was rendered outside the session.');
  return session;
}
