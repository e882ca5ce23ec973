/** The keys about sensors that stand in the monitors' sections of the configuration: channels, and senses. */
export interface Wiring {
  readonly flight: {
    readonly headingReference: 'magnetic' | 'true';
    readonly windDirection: 'from' | 'towards';
    readonly lateralAcceleration: 'right' | 'left';
    readonly normalAcceleration: 'up' | 'down';
  };
  readonly engines: readonly {
    readonly daqu: Readonly<Record<string, string | undefined>>;
    readonly cylinders?: number;
  }[];
  readonly fuel: { readonly tanks: readonly { readonly sensor?: number | null }[] };
}
