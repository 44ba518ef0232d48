// What an import writes, as plain data. Every string in it is literal text: the writer does all the escaping.

/** Stands for `{{name}}`. The name comes from `variableName`. */
export interface VariableUse {
  variable: string;
  /** `percent` is `{{%name}}`, and `json` is `{{$json name}}`. */
  as?: 'percent' | 'json';
}

/** One of tprun's functions, such as `$guid`. It is written as it is, so it never holds a source's text. */
export interface FunctionCall {
  call: string;
}

export type Piece = string | VariableUse | FunctionCall;
export type Text = string | readonly Piece[];

export interface Field {
  name: Text;
  value: Text;
}

export interface Part {
  name: Text;
  /** `path` is a file of the user's, which is read when the request is sent. */
  content: { text: Text } | { path: string } | { bytes: Uint8Array };
  fileName?: string | undefined;
  type?: string | undefined;
}

export type ImportedBody =
  /** Sent exactly. Its Content-Type is among the headers. */
  | { kind: 'text'; text: Text }
  | { kind: 'bytes'; bytes: Uint8Array }
  /** A file of the user's. A relative path starts at the working directory. */
  | { kind: 'file'; path: string }
  /** The names and values are not encoded yet. This kind and those below bring their own Content-Type. */
  | { kind: 'form'; fields: Field[] }
  | { kind: 'multipart'; parts: Part[] }
  | { kind: 'graphql'; query: Text; variables?: Text | undefined };

/** The values of `# @auth`, in its order. */
export interface ImportedAuth {
  kind: 'bearer' | 'basic' | 'digest' | 'aws' | 'oauth2 client_credentials' | 'oauth2 password';
  values: Text[];
}

/** A place in a JSON body, by member names and indexes, or a header. */
export type Subject = { path: readonly (string | number)[] } | { header: string };

export type ImportedCheck =
  | { status: readonly number[] }
  /** Both ends count. */
  | { statusFrom: number; statusTo: number }
  | { exists: Subject }
  | { subject: Subject; equals: string | number | boolean | null | VariableUse };

export interface ImportedCapture {
  variable: string;
  from: Subject;
}

export interface ImportedRequest {
  title: string;
  /** For `# @name`. It comes from `variableName`, and is unique in its file. */
  name?: string | undefined;
  tags?: string[] | undefined;
  /** Comments. They may have several lines. */
  notes?: string[] | undefined;
  /** What was not carried over. Each is listed on the console and becomes a `# @todo-import`. */
  todos?: Todo[] | undefined;

  /** The reason for `# @skip`. */
  skip?: string | undefined;
  always?: boolean | undefined;
  /** The names of other requests. */
  depends?: string[] | undefined;
  noRedirect?: boolean | undefined;
  noCookies?: boolean | undefined;
  timeoutMs?: number | undefined;
  connectTimeoutMs?: number | undefined;
  retries?: number | undefined;
  auth?: ImportedAuth | undefined;

  method: string;
  /** With its query, percent-encoded as it is to be sent. It starts with a variable or a scheme. */
  url: Text;
  version?: '1.0' | '2' | '3' | undefined;
  headers?: Field[] | undefined;
  body?: ImportedBody | undefined;
  checks?: ImportedCheck[] | undefined;
  captures?: ImportedCapture[] | undefined;
}

export interface Todo {
  text: string;
  /** The source's own text, such as a script, which is kept as a comment. */
  quote?: string | undefined;
}

export interface ImportedFile {
  /** Folders and then the file's name with no extension. The writer makes them safe and distinct. */
  path: string[];
  notes?: string[] | undefined;
  requests: ImportedRequest[];
}

export interface ImportedVariable {
  name: string;
  /** Without one the variable is written nowhere, and the user is told to give it. */
  value?: Text | undefined;
  /** Goes to the private environment file, which is kept out of Git. */
  isSecret?: boolean | undefined;
  /** The environment that has this value. By default all share it. */
  environment?: string | undefined;
}

export interface Imported {
  files: ImportedFile[];
  variables: ImportedVariable[];
  /** For the console: what the user should know, and belongs to no request. */
  notices?: string[] | undefined;
}

/** What the command line asks of a source. */
export interface ImportOptions {
  /** The arguments after the source's name. */
  inputs: string[];
  baseUrl?: string | undefined;
  tags?: string[] | undefined;
  /** The path of JSON results. */
  untested?: string | undefined;
  /** The path of a Postman environment. */
  environmentFile?: string | undefined;
  /** Absent if it is a terminal. */
  standardInput?: (() => Promise<Buffer>) | undefined;
}
