import type { McpOffer } from '@aibridge/api';
import type { HeldTool, JsonObject, Transcript } from '@aibridge/protocols';
import type { RequestKind } from '@aibridge/records';

/** A header's value, or nothing if it is absent or empty. */
export type Header = (name: string) => string | undefined;

/** What an agent can be told by. A request that is refused before its body is read has only headers. */
export interface Signs {
  header: Header;
  userAgent: string;
  /** The start of the system prompt. */
  opening: string;
  offersTool(name: string): boolean;
}

/** All that the gateway knows of one client. What a client says changes how text is labelled, never what is kept. */
export interface Agent {
  /** In `X-AIBridge-Client`, and for `aibridge connect`. */
  id: string;
  /** Further names for `aibridge connect`. */
  aliases?: readonly string[];
  /** On the record. */
  name: string;
  recognises(signs: Signs): boolean;
  /** What the request itself says that it is. */
  describe?(signs: Signs, transcript: Transcript): Description;
  /** How the agent marks the text that it writes itself. Without any, those of all agents apply. */
  marks?: readonly Mark[];
  /** Tags that it puts before or after typed text, in the same block. Those of several words apply to every client. */
  wrappers?: readonly string[];
  /** A tag that it puts around typed text. */
  typedTag?: string;
  /** It merges messages, so that each block of one was typed apart. */
  mergesMessages?: boolean;
  /** Blocks that it has folded into a tool's result, to be read as if they stood beside it. */
  unfold?(result: string): string[];
  /** A block of the person's, without what the agent has put into it. */
  tidy?(text: string): string;
  /** How much of a prompt its side requests are sure to quote, if not all. */
  quotesAtMost?: number;
  /** What it needs changed in a refusal to show it, and to stop or wait as it should. */
  respell?(refusal: Refusal, signs: Signs): Respelling | undefined;
  toolNotices?: ToolNotices;
  connect?: Connection;
  /** How it calls an MCP server. Without this, it is known there by its id or its name. */
  mcp?: {
    /** Tried on the name in its `clientInfo`. */
    name: RegExp;
    /** What the `_meta` of a call says of the conversation that it comes from. */
    describe?(meta: JsonObject): McpOrigin;
  };
}

export interface McpOrigin {
  sessionId?: string | undefined;
  /** The id of the model's own call, which the agent is carrying out. */
  callId?: string | undefined;
}

/** How an agent tells the model of MCP tools whose definitions it holds back: a heading, then a line for each. */
export interface ToolNotices {
  heading: RegExp;
  /** Tried on a heading: the tools under it are gone. */
  withdraws: RegExp;
  read(line: string): HeldTool | undefined;
  /** The parts of a tool's result that may be notices. */
  inResult?(result: string): string[];
}

export interface Description {
  sessionId?: string | undefined;
  /** `turn` and `subagent` are final. `other`, or none, may be made more exact by a mark. */
  kind?: RequestKind | undefined;
  /** Under their names in the interception's metadata. */
  hints?: Readonly<Record<string, string | undefined>>;
  /** The history opens with a summary that no mark tells. */
  isCompacted?: boolean;
  /** The call whose result it returns is none of the model's, and so does not lead to its session. */
  answersOwnCall?: boolean;
  /** A prelude is a side request that comes before the first turn of its conversation, and so starts the session. */
  prelude?: 'is' | 'may_follow' | undefined;
}

/** A block of a user's message that the agent wrote. */
export interface Mark {
  /** Tried on the start of the block. */
  opens: RegExp;
  /** The words are ordinary enough for a person to type, so they count only from this agent. */
  isPlain?: boolean;
  /** Makes the whole request of this kind. */
  kind?: RequestKind;
  /** What the person typed, if the block stands for something. */
  typed?(block: string): string | undefined;
  /** What was typed is a prompt only if the turn has no other. */
  isLastResort?: boolean;
  /** What else the agent wrote: the next block, the rest of the message, or all of the turn before it. */
  covers?: 'next' | 'rest' | 'earlier';
  /** It stands for a history that was compacted. */
  isSummary?: boolean;
  /** The prompts that it quotes from the conversation which it is about, oldest first. */
  quotes?(block: string): string[];
}

/** An error of the gateway's own. */
export interface Refusal {
  status: number;
  /** Whether the same request may get through in a while. */
  isPassing: boolean;
}

export interface Respelling {
  status?: number;
  /** In place of the type in the error's body. */
  type?: string;
}

export interface Connection {
  /** The API of the provider that it is to use; nothing if it gets one of each. */
  api?: 'anthropic' | 'openai';
  /** Where the text goes. */
  place: string;
  /** The text reads the gateway key from `AIBRIDGE_TOKEN`. */
  text(addresses: Addresses, model?: ChosenModel): string;
  /** A command that adds the MCP endpoint, for an agent whose `text` has no place for it. */
  addMcp?(url: string): string;
  /** What its user should know before using that model. */
  advice?(model: ChosenModel): string[];
  /** A command that starts it on the gateway with no set-up, which a new server prints. */
  command?(addresses: Addresses, key: string): string;
}

/** The model that an agent is to be set up for. Sizes are in tokens, and absent if they are not known. */
export interface ChosenModel {
  name: string;
  /** Its maker, if that is served under its own name and in its own API, as the maker's agents know it. */
  nativeTo?: string | undefined;
  window?: number | undefined;
  /** The longest prompt, which may be less than the window. */
  inputLimit?: number | undefined;
  maxOutput?: number | undefined;
  takesImages: boolean;
}

/** The base URL of each API, as its vendor's SDK takes it. */
export interface Addresses {
  anthropic: string;
  openai: string;
  gemini: string;
  /** The MCP endpoint, if the client is to use it. */
  mcp?: (McpOffer & { url: string }) | undefined;
}
