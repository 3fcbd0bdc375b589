/** A codicon. It is decoration: what it means is always said in text or a label too. */
export function Icon({ name, tone = '' }: { name: string; tone?: string }) {
  return <span class={`codicon codicon-${name} ${tone}`} aria-hidden="true" />;
}

interface IconButtonProps {
  icon: string;
  label: string;
  /** More than the label says, for the tooltip. */
  hint?: string;
  /** Makes it a toggle. */
  pressed?: boolean;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, hint, pressed, disabled, onClick }: IconButtonProps) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      title={hint ? `${label} (${hint})` : label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
