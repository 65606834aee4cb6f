/** The settings in themedefinition.xml. */
export interface Settings {
  headerTone: 'light' | 'dark';
  showsName: boolean;
  smallPrint: string | null;
}
