import { createConnection } from 'mysql2/promise';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { copyOfSeededDatabase, usePortal } from '../support/fixtures';
import { startMariaDb } from '../support/mariadb';
import { freePort, query, writeFiles } from '../support/processes';
import { serviceFiles } from '../support/service-files';

const shop = (name) =>
  serviceFiles(name, {
    sources: `<source id="product" type="table"><connectionId>${name}</connectionId><table>product</table><fields>
        <field id="id" dataType="integer" isPrimaryKey="true" display="false"/>
        <field id="name" columnName="product_name" required="true" isPrimaryName="true"/>
        <field id="price" dataType="double" pattern="0.00"/>
        <field id="price * 2 as twice" dataType="double"/>
        <field id="stocked" dataType="boolean"/>
        <field id="added" dataType="dateTime"/>
        <field id="maker" dataType="integer" lookupRelationId="maker"/>
        <field id="country" lookupRelationId="maker" lookupFieldId="country"/>
      </fields><relations>
        <relation id="maker" foreignSourceId="maker"><relationField fieldId="maker" foreignFieldId="id"/></relation>
      </relations></source>
      <source id="maker" type="table"><connectionId>${name}</connectionId><table>maker</table><fields>
        <field id="id" dataType="integer" isPrimaryKey="true"/><field id="name" isPrimaryName="true"/><field id="country"/>
      </fields></source>`,
    more: '<interface id="both" type="lum_douiAdministrationAddPropertyPage"/>',
    doui: `<interface id="list"><sources><source id="product"><filters>
        <filter id="name" operator="like"/><filter id="exact" fieldId="name" operator="likeCaseSensitive"/>
        <filter id="above" fieldId="price" operator="greaterThan"/><filter id="added"/><filter id="country" operator="in"/>
      </filters><orderBy><field id="price" direction="descending"/></orderBy></source></sources></interface>
      <interface id="both"><controls><control:lum_inputText id="name"/><control:lum_inputText id="makerName" sourceId="maker" dataId="name"/></controls>
        <processActions><processAction id="commit" type="tableAddData"/><processAction id="commit" type="tableAddData"><sourceId>maker</sourceId></processAction></processActions></interface>`,
  });

const portal = usePortal({}, { ...shop('postgresql'), ...shop('mariadb') });
let mariadb;
let mysql;
afterAll(async () => {
  await mysql?.end();
  return mariadb?.stop();
});

const CONNECT = {
  async postgresql() {
    const url = await copyOfSeededDatabase();
    writeFiles(portal.env.PORTICO_DATA, { 'config/connection/postgresql.json': JSON.stringify({ url }) });
    return (sql) => query(url, sql);
  },
  async mariadb() {
    mariadb = await startMariaDb();
    mysql = await createConnection(mariadb.url);
    for (const sql of ['CREATE DATABASE shop', 'USE shop']) await mysql.query(sql);
    const properties = {
      url: `jdbc:${mariadb.url.replace('root@', '')}/shop?useUnicode=true`,
      username: 'root',
      password: '',
    };
    const xml = Object.entries(properties).map(
      ([name, value]) => `<property name="hibernate.connection.${name}">${value}</property>`,
    );
    writeFiles(portal.env.PORTICO_DATA, {
      'config/connection/mariadb.xml': `<hibernate-configuration><session-factory>${xml.join('')}</session-factory></hibernate-configuration>`,
    });
    return async (sql) => (await mysql.query(sql))[0];
  },
};

describe.each(['postgresql', 'mariadb'])('a table in %s', (name) => {
  let sql;
  let instanceId;
  const names = async (filters) =>
    (await (await fetch(`${portal.origin}/lumis/api/rest/${name}/lumgetdata/list.json?${filters}`)).json()).rows.map(
      (row) => row.name,
    );
  const submit = (...args) => portal.submit(instanceId, ...args);

  beforeAll(async () => {
    sql = await CONNECT[name]();
    await sql('CREATE TABLE maker (id SERIAL PRIMARY KEY, name VARCHAR(40) UNIQUE, country VARCHAR(2))');
    await sql(
      `CREATE TABLE product (id SERIAL PRIMARY KEY, product_name VARCHAR(80), price DECIMAL(8,2), stocked BOOLEAN, added ${name === 'mariadb' ? 'DATETIME' : 'TIMESTAMP'}, maker INT)`,
    );
    await sql("INSERT INTO maker (name, country) VALUES ('Acme', 'BR'), ('Zenith', 'PT')");
    await sql(
      "INSERT INTO product (product_name, price, stocked, added, maker) VALUES ('Âncora', 12.5, true, '2024-03-25 14:30:00', 1), ('Rope 100%', 3, false, NULL, 2), ('Net', NULL, NULL, NULL, NULL)",
    );
    instanceId = (await portal.api('POST', '/sections', { name, serviceId: `test.${name}` })).serviceInstanceId;
    await portal.api('PATCH', `/service-instances/${instanceId}`, { restName: name });
  }, 300_000);

  test('is read with its types, its SQL fields and its lookups', async () => {
    const { rows } = JSON.parse((await portal.get(`/lumis/api/rest/${name}/lumgetdata/list.json`)).body);
    expect(rows[0]).toEqual({
      id: 1,
      name: 'Âncora',
      price: 12.5,
      twice: 25,
      stocked: true,
      added: '2024-03-25T14:30:00.000Z',
      maker: 1,
      country: 'BR',
    });
    expect(rows.map((row) => row.name)).toEqual(['Âncora', 'Rope 100%', 'Net']);
  });

  test('is filtered by bound values', async () => {
    const cases = {
      'name=ROPE': ['Rope 100%'],
      'exact=ROPE': [],
      'name=%25': ['Rope 100%'],
      'above=3.5': ['Âncora'],
      'above=x': [],
      'added=2024-03-25': ['Âncora'],
      'country=PT,XX': ['Rope 100%'],
      "name=' OR '1'='1": [],
      "country=%5C') OR (1=1": [],
    };
    for (const [filter, expected] of Object.entries(cases)) expect(await names(filter), filter).toEqual(expected);
  });

  test('has a list that links to a details page', async () => {
    const href = /href="([^"]+)">Âncora/.exec((await portal.get(`/${name}`)).html)[1].replaceAll('&amp;', '&');
    expect((await portal.get(href)).html).toMatch(/<h1[^>]*>Âncora.*12\.50.*Acme/s);
    expect((await portal.get(href.replace('=1', '=99'))).status).toBe(404);
  });

  test('is written through generated forms, which expire its pages', async () => {
    await portal.get(`/${name}`);
    const title = "O'Hara'); DROP TABLE product; --";
    await submit('add/commit', { name: title, price: '7.25', stocked: 'true', added: '2025-01-02T03:04', maker: '2' });
    expect((await portal.get(`/${name}`)).html).toContain('DROP TABLE product');
    await submit('edit/commit?lumItemId=4', { name: title, price: '8', added: '2025-01-02T03:04', maker: '2' });
    const [row] = await sql('SELECT * FROM product WHERE id = 4');
    expect([row.product_name, Number(row.price), Boolean(row.stocked), await names('added=2025-01-02')]).toEqual([
      title,
      8,
      false,
      [title],
    ]);
    await submit('administration/delete', { lumItemIds: '4' });
    expect(await sql('SELECT * FROM product')).toHaveLength(3);
  });

  test('takes all of a form’s actions or none', async () => {
    expect(await submit('both/commit', { name: 'Orphan', makerName: 'Acme' })).toMatchObject({
      isError: true,
      message: expect.stringContaining('refused'),
    });
    expect(await names('name=Orphan')).toEqual([]);
  });

  test('its pages expire by time', async () => {
    await portal.api('PATCH', `/service-instances/${instanceId}`, { properties: { cacheSeconds: '3' } });
    await portal.get(`/${name}`);
    await sql("UPDATE product SET product_name = 'Changed outside' WHERE id = 3");
    await expect.poll(async () => (await portal.get(`/${name}`)).html).toContain('Changed outside');
  });

  test('costs only its own box while its database is away', async () => {
    writeFiles(portal.env.PORTICO_DATA, {
      [`config/connection/${name}.json`]: JSON.stringify({ url: `${name}://127.0.0.1:${await freePort()}/x` }),
    });
    expect(await portal.get(`/${name}?name=away`)).toMatchObject({
      status: 200,
      html: expect.stringContaining('Main menu'),
    });
  });
});
