import { serviceFiles } from './service-files';

/** A field of each kind that a filter tells apart, and a source of plain rows. */
export const GOODS = serviceFiles('goods', {
  sources: `<source id="good" type="contentTable"><fields>
      <field id="title" required="true" isPrimaryName="true"/>
      <field id="price" dataType="number"/>
      <field id="size"><options><option value="s">Small</option><option value="m">Medium</option>
        <option value="l">Large</option><option value="xl">Largest</option></options></field>
      <field id="code"/>
      <field id="isNew" dataType="boolean"/>
      <field id="made" dataType="date"/>
      <field id="due" dataType="dateTime"/>
      <field id="body" dataType="html"/>
      <field id="colours" dataType="list"><field id="colour"/></field>
      <field id="replaces" dataType="reference"/>
      <field id="parts" dataType="list"><field id="part" dataType="group">
        <field id="good" dataType="reference"/><field id="count" dataType="integer"/></field></field>
    </fields><metaData><tag/><association/><categorization/><publishToPrincipals/></metaData></source>
    <source id="order" type="table"><fields><field id="title" isPrimaryName="true"/></fields></source>`,
});
