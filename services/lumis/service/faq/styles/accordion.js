<% var rows = lum_xpath.getMaps("//control[@type='lum_tabularData']/data/row"); %>
<% if (rows.length === 0) { %>
  <p class="lum-empty">${lum_localize('STR_NO_ITEMS')}</p>
<% } else { %>
  <div class="lum-accordion">
    <% for (var i in rows) { %>
      <details lumis:content="<%= rows[i].$id %>">
        <summary><%= rows[i].question %></summary>
        <div class="lum-html"><% print(rows[i].answer) %></div>
      </details>
    <% } %>
  </div>
<% } %>
